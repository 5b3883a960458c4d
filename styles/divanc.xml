<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<vizmap id="divanc-cyto" documentVersion="3.1">
<visualStyle name="DIVANC">
  <network>
    <visualProperty name="NETWORK_BACKGROUND_PAINT" default="#FFFFFF"/>
  </network>
  <node>
    <dependency name="nodeSizeLocked" value="true"/>
    <dependency name="nodeCustomGraphicsSizeSync" value="true"/>
    <visualProperty name="NODE_SHAPE" default="ELLIPSE">
      <discreteMapping attributeName="divanc::role" attributeType="string">
        <discreteMappingEntry attributeValue="attached" value="ROUND_RECTANGLE"/>
      </discreteMapping>
    </visualProperty>
    <visualProperty name="NODE_SIZE" default="46.0">
      <discreteMapping attributeName="divanc::role" attributeType="string">
        <discreteMappingEntry attributeValue="attached" value="40.0"/>
        <discreteMappingEntry attributeValue="unclustered" value="30.0"/>
      </discreteMapping>
    </visualProperty>
    <visualProperty name="NODE_FILL_COLOR" default="#B4B4B4">
      <passthroughMapping attributeName="divanc::color" attributeType="string"/>
    </visualProperty>
    <visualProperty name="NODE_BORDER_PAINT" default="#555555">
      <discreteMapping attributeName="divanc::significant" attributeType="boolean">
        <discreteMappingEntry attributeValue="true" value="#222222"/>
      </discreteMapping>
    </visualProperty>
    <visualProperty name="NODE_BORDER_WIDTH" default="0.8">
      <discreteMapping attributeName="divanc::significant" attributeType="boolean">
        <discreteMappingEntry attributeValue="true" value="5.0"/>
      </discreteMapping>
    </visualProperty>
    <visualProperty name="NODE_BORDER_STROKE" default="SOLID">
      <discreteMapping attributeName="divanc::overlap" attributeType="boolean">
        <discreteMappingEntry attributeValue="true" value="EQUAL_DASH"/>
      </discreteMapping>
    </visualProperty>
    <visualProperty name="NODE_LABEL_COLOR" default="#000000"/>
    <visualProperty name="NODE_LABEL_FONT_SIZE" default="11"/>
    <visualProperty name="NODE_SELECTED_PAINT" default="#FFFF00"/>
    <visualProperty name="NODE_LABEL_BACKGROUND_COLOR" default="#FFFFFF"/>
    <visualProperty name="NODE_LABEL_BACKGROUND_TRANSPARENCY" default="210"/>
    <visualProperty name="NODE_LABEL">
      <passthroughMapping attributeName="divanc::label" attributeType="string"/>
    </visualProperty>
    <visualProperty name="NODE_CUSTOMGRAPHICS_1">
      <passthroughMapping attributeName="divanc::pie" attributeType="string"/>
    </visualProperty>
    <visualProperty name="NODE_LABEL_BACKGROUND_SHAPE">
      <discreteMapping attributeName="divanc::overlap" attributeType="boolean">
        <discreteMappingEntry attributeValue="true" value="ROUND_RECTANGLE"/>
      </discreteMapping>
    </visualProperty>
  </node>
  <edge>
    <dependency name="arrowColorMatchesEdge" value="false"/>
    <visualProperty name="EDGE_STROKE_SELECTED_PAINT" default="#FF0000"/>
    <visualProperty name="EDGE_STROKE_UNSELECTED_PAINT" default="#8C96A0">
      <discreteMapping attributeName="divanc::within" attributeType="boolean">
        <discreteMappingEntry attributeValue="true" value="#5F6770"/>
      </discreteMapping>
    </visualProperty>
    <visualProperty name="EDGE_TRANSPARENCY" default="170">
      <discreteMapping attributeName="divanc::together" attributeType="boolean">
        <discreteMappingEntry attributeValue="true" value="170"/>
        <discreteMappingEntry attributeValue="false" value="70"/>
      </discreteMapping>
    </visualProperty>
    <visualProperty name="EDGE_WIDTH" default="1.0">
      <discreteMapping attributeName="divanc::within" attributeType="boolean">
        <discreteMappingEntry attributeValue="true" value="1.3"/>
      </discreteMapping>
    </visualProperty>
  </edge>
</visualStyle>
<visualStyle name="DIVANC overview">
  <network>
    <visualProperty name="NETWORK_BACKGROUND_PAINT" default="#FFFFFF"/>
  </network>
  <node>
    <dependency name="nodeSizeLocked" value="true"/>
    <dependency name="nodeCustomGraphicsSizeSync" value="true"/>
    <visualProperty name="NODE_SHAPE" default="ELLIPSE"/>
    <visualProperty name="NODE_SIZE" default="46.0">
      <passthroughMapping attributeName="divanc::diameter" attributeType="float"/>
    </visualProperty>
    <visualProperty name="NODE_FILL_COLOR" default="#E4E4E4">
      <passthroughMapping attributeName="divanc::color" attributeType="string"/>
    </visualProperty>
    <visualProperty name="NODE_BORDER_PAINT" default="#555555"/>
    <visualProperty name="NODE_BORDER_WIDTH" default="0.8"/>
    <visualProperty name="NODE_BORDER_STROKE" default="SOLID"/>
    <visualProperty name="NODE_LABEL_COLOR" default="#000000"/>
    <visualProperty name="NODE_LABEL_FONT_SIZE" default="11"/>
    <visualProperty name="NODE_SELECTED_PAINT" default="#FFFF00"/>
    <visualProperty name="NODE_LABEL_WIDTH" default="110.0"/>
    <visualProperty name="NODE_LABEL">
      <passthroughMapping attributeName="divanc::label" attributeType="string"/>
    </visualProperty>
  </node>
  <edge>
    <dependency name="arrowColorMatchesEdge" value="false"/>
    <visualProperty name="EDGE_STROKE_SELECTED_PAINT" default="#FF0000"/>
    <visualProperty name="EDGE_STROKE_UNSELECTED_PAINT" default="#8C96A0">
      <discreteMapping attributeName="divanc::overlap" attributeType="boolean">
        <discreteMappingEntry attributeValue="true" value="#444444"/>
      </discreteMapping>
    </visualProperty>
    <visualProperty name="EDGE_TRANSPARENCY" default="130">
      <discreteMapping attributeName="divanc::overlap" attributeType="boolean">
        <discreteMappingEntry attributeValue="true" value="190"/>
      </discreteMapping>
    </visualProperty>
    <visualProperty name="EDGE_WIDTH">
      <passthroughMapping attributeName="divanc::width" attributeType="float"/>
    </visualProperty>
  </edge>
</visualStyle>
</vizmap>
